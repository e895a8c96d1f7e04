import { testRefusals } from '../../support/refusals.js';

testRefusals(
  [
    [
      'format(1.5, "d")',
      "casts, row 1: ValueError: unknown format code 'd' for a float\nFor no decimal places, use .0f",
    ],
    [
      'format(Decimal("1e2000000"), "f")',
      'casts, row 1: ValueError: 1E+2000000 is too long to write out',
    ],
    [
      'format(row["id"], ".2d")',
      'casts, row 1, field "id": ValueError: an integer takes no precision without f, e, g or %\nWrite it as .2f',
    ],
    [
      'pow(2, -1, 0)',
      'casts, row 1: ValueError: pow() needs an exponent of 0 or more and a modulus other than 0',
    ],
    ['math.perm(-1, 2)', 'casts, row 1: ValueError: the arguments must not be negative'],
    ['int("1", 99)', 'casts, row 1: ValueError: int() base must be >= 2 and <= 36, or 0'],
    ['range(1, 5, 0)', 'casts, row 1: ValueError: range() arg 3 must not be zero'],
    [
      'sorted([1], reverse=True, **{"reverse": False})',
      "casts, row 1: TypeError: got multiple values for keyword argument 'reverse'",
    ],
    ['dict(**[1])', 'casts, row 1: TypeError: argument after ** must be a mapping, not list'],
    ['{**[1]}', "casts, row 1: TypeError: 'list' object is not a mapping"],
    [
      '[x for y in [1] if x for x in [2]]',
      "casts, row 1: NameError: 'x' is read before it is given a value",
    ],
    [
      'datetime.datetime(2024, 1, 1, tzinfo="UTC")',
      'casts, row 1: TypeError: tzinfo must be None or a timezone, not str',
    ],
    [
      'datetime.time(1).isoformat("weeks")',
      "casts, row 1: ValueError: timespec must be one of auto, hours, minutes, seconds, milliseconds, microseconds, not 'weeks'",
    ],
    ['dict({}, {})', 'casts, row 1: TypeError: expected at most 1 positional argument'],
    ['[1].index(2)', 'casts, row 1: ValueError: 2 is not in the sequence'],
    [
      'row["depth"].quantize(Decimal("1e-40"))',
      'casts, row 1, field "depth": InvalidOperation: the result would have over 28 digits',
    ],
    [
      '"{} {}".format(1)',
      'casts, row 1: IndexError: replacement index 1 out of range for format()',
    ],
    [
      'row["site"].center(9, "ab")',
      'casts, row 1, field "site": TypeError: the fill character must be exactly one character long',
    ],
    [
      'row["site"].translate("ab")',
      'casts, row 1, field "site": TypeError: translate() needs the dict that str.maketrans() gives',
    ],
    [
      'ord(row["site"])',
      'casts, row 1, field "site": TypeError: expected one character, got "north"',
    ],
    [
      'str.maketrans("ab", "c")',
      'casts, row 1: ValueError: the first two maketrans arguments must have equal length',
    ],
    ['10 ** 30 // 0', 'casts, row 1: ZeroDivisionError: division by zero'],
    ['0.0 ** -1', 'casts, row 1: ZeroDivisionError: 0 cannot be raised to a negative power'],
    [
      '(-8.0) ** 0.5',
      'casts, row 1: ValueError: a negative number to a fractional power is not real',
    ],
    ['row["depth"] % 0', 'casts, row 1, field "depth": ZeroDivisionError: division by zero'],
    ['1 << -1', 'casts, row 1: ValueError: negative shift count'],
    ['{(1, 2): 3}', "casts, row 1: TypeError: a key of type 'tuple' cannot be stored"],
    ['float(10 ** 400)', 'casts, row 1: OverflowError: int too large to convert to float'],
    ['int(float("inf"))', 'casts, row 1: OverflowError: cannot convert infinity to integer'],
    ['"%(a)s" % 1', 'casts, row 1: TypeError: format requires a mapping'],
    [
      'round(1.5, places=1)',
      "casts, row 1: TypeError: round() got an unexpected keyword argument 'places'",
    ],
    ['datetime.timedelta(days=10 ** 10)', 'casts, row 1: OverflowError: the timedelta is too long'],
    [
      '1 == not 2',
      '--default: this "not" needs parentheses around it\n  lambda row: 1 == not 2\n                   ^',
    ],
  ].map(([code, message]) => [`add_field x any 'lambda row: ${code}'`, message]),
);
