"""The algorithms that model bodies which the user drew.

It may import common, framework, and all that they may.
"""
