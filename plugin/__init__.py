"""The desktop: loading, language, the menu, and the section dock.

It may import processing_provider.
"""
