"""The `spettri` command."""
