"""The load stage: pieces onto pallets, then pallets and loose pieces into containers."""
