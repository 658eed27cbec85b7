"""The entry point of `python -m benchmarks.public`."""

import sys

from benchmarks.public.command import main

sys.exit(main(sys.argv[1:]))
