"""`python -m quadcolor_proofs` is the `quadcolor-verify` command."""

from quadcolor_proofs.cli import main

if __name__ == "__main__":
    main()
