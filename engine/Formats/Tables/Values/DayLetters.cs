namespace Timetabling.Formats.Tables.Values;

/// <summary>Weekdays run together, as North American timetables have them: MWF, TTh, TR, MTWThF, MoWeFr.</summary>
internal static class DayLetters
{
    private const int Tuesday = 1;
    private const int Wednesday = 2;
    private const int Thursday = 3;
    private const int Saturday = 5;
    private const int Sunday = 6;

    // The longest are tried first, so that TTH is T and TH.
    private static readonly (string Letters, int Day)[] Spellings =
    [
        ("mon", 0), ("tue", 1), ("wed", 2), ("thu", 3), ("fri", 4), ("sat", 5), ("sun", 6),
        ("mo", 0), ("tu", 1), ("we", 2), ("th", 3), ("fr", 4), ("sa", 5), ("su", 6),
        ("m", 0), ("t", 1), ("w", 2), ("r", 3), ("h", 3), ("f", 4), ("s", 5), ("u", 6),
    ];

    /// <summary>From 0 for Monday, as written. Null unless the letters are all days, in the order of one week.</summary>
    public static List<int>? Parse(string text)
    {
        var days = new List<int>();
        var hasR = false;
        for (var rest = text.ToLowerInvariant(); rest != "";)
        {
            var (letters, day) = Array.Find(Spellings, spelling => rest.StartsWith(spelling.Letters, StringComparison.Ordinal));
            if (letters is null || days.Count == 7)
            {
                return null;
            }

            // Where Thursday is R, each day has one letter, so the SU of MTWRFSU is both days of the weekend.
            hasR |= letters == "r";
            if (hasR && letters == "su" && text.EndsWith("SU", StringComparison.Ordinal))
            {
                letters = "s";
                day = Saturday;
            }

            rest = rest[letters.Length..];

            // In MTWTFSS and SMTWT, a letter's neighbours say which day it is.
            days.Add(
                (letters, days.LastOrDefault(-1)) switch
                {
                    ("t", Tuesday or Wednesday) => Thursday,
                    ("s", Saturday) => Sunday,
                    ("s", -1) when rest.StartsWith('m') => Sunday,
                    _ => day,
                }
            );
        }

        return WeekText.AreInOrder(days) ? days : null;
    }
}
