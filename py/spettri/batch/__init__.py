"""Many sites at once: from arrays, tables and map files to tables of results."""
