"""The desktop: loading, the menu and the section dock."""
