"""What build.py runs: the runtime, the bundle, the service worker, the single file and the checks."""
