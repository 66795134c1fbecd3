"""Compares Ferrolith with laboratory tests: `python -m validation FOLDER`."""
