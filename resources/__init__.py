"""Files that ship with Stowline: catalogues, examples and icons."""

from pathlib import Path

FOLDER = Path(__file__).parent
