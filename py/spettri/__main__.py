"""`python -m spettri`."""

import sys

from spettri.cli.main import main

sys.exit(main())
