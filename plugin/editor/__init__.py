"""The section dock as an editor: bodies are drawn under the profile, and fitted to it.

It may import section and processing_provider.
"""
