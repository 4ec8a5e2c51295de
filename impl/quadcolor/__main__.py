"""`python -m quadcolor` is the `quadcolor` command."""

from quadcolor.cli import main

if __name__ == "__main__":
    main()
