"""Seismic action under the Italian building code."""
