"""Figures, tables and the page of a report. Every bound, fit and verdict comes from C++."""
