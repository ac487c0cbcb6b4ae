using System.Globalization;

namespace Timetabling.Formats.Calendars;

/// <summary>What a calendar must know of one that was written before, in order to update it.</summary>
/// <param name="Starts">The date on which each entry is first held.</param>
internal sealed record EarlierCalendar(HashSet<string> Uids, List<DateOnly> Starts, int Sequence)
{
    // A term or a session may be put off by a week or two. One that is further away is another, though its codes are the same.
    private const int MostDaysApart = 14;

    /// <summary>Null if there is no such file, or it holds no entry. The lines that matter are too short to be folded.</summary>
    public static EarlierCalendar? Read(string path)
    {
        var uids = new HashSet<string>();
        var starts = new List<DateOnly>();
        var sequence = 0;
        try
        {
            foreach (var line in File.ReadLines(path).SkipWhile(line => line != "BEGIN:VEVENT"))
            {
                switch (line.Split(':', ';'))
                {
                    case ["UID", var uid]:
                        uids.Add(uid);
                        break;
                    case ["SEQUENCE", var digits] when int.TryParse(digits, CultureInfo.InvariantCulture, out var number):
                        sequence = Math.Max(sequence, number);
                        break;
                    case ["DTSTART", .., var time] when Date(time.Split('T')[0]) is { } date:
                        starts.Add(date);
                        break;
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        return starts.Count == 0 ? null : new EarlierCalendar(uids, starts, sequence);
    }

    public bool IsOfAbout(DateOnly first, DateOnly last) =>
        Starts.Exists(start => start.DayNumber >= first.DayNumber - MostDaysApart && start <= last);

    private static DateOnly? Date(string digits) =>
        DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
}
