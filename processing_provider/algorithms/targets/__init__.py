"""The algorithm that fits targets and plans holes.

It may import surveys, common, framework, and all that they may.
"""
