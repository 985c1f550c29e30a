"""The rules of the code, as pure functions on numbers and numpy arrays."""
