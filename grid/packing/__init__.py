"""The steps of pack_places.py. They need shapely and pyarrow, and never run in the product."""
