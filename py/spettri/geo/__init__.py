"""Coordinates, datums and distances."""
