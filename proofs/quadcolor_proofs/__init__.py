"""The machine checks behind `quadcolor-verify`. The command is public; these modules are not."""
