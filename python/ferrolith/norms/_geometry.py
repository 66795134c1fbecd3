"""Checks of a section's figures given as plain numbers. Their lower bounds catch metres."""

from ._sheet import within

DIMENSION = within(5, 1e6, "a length in mm")
CONCRETE_AREA = within(25, 1e12, "an area in mm2")
SECOND_MOMENT = within(50, 1e24, "a second moment in mm4")
