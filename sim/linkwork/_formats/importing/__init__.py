"""Other tools' models: what their readers share, and the stages that make a mechanism of one."""
