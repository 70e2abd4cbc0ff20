"""Heavy ECHO: 500,000 numbers, of both signs and up to 12 digits."""


def main() -> None:
    for i in range(500000):
        print(i * (i - 250000))


main()
