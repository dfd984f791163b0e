"""Chooses the bars and ties of a member."""

from rcxl.design.area import required_area
from rcxl.design.result import DesignResult
from rcxl.design.sizing import design_member

__all__ = ["DesignResult", "design_member", "required_area"]
