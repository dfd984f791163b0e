"""`python -m rcxl`."""

if __name__ == "__main__":
    try:
        from rcxl.cli import main
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    raise SystemExit(main())
