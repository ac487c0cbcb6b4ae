using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>Short labels that the grid and the search share.</summary>
internal static class Captions
{
    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"09:00–11:00", or nothing where periods have only numbers.</summary>
    public static string Hours(this Problem problem, int period, long minutes)
    {
        var start = problem.Periods[period].Start;
        return problem.HasRealTimes ? $"{start:HH:mm}–{start.AddMinutes(minutes):HH:mm}" : "";
    }

    /// <summary>An event's own hours, if it starts in a period.</summary>
    public static string HoursOf(this Problem problem, int e, int period) =>
        problem.Hours(period, Presentation.Of(problem).MinutesOf(e, period));

    /// <summary>An event's title, with its other codes or its kind.</summary>
    public static string About(this Problem problem, int e) => Presentation.Of(problem).About(e);

    /// <summary>Where an event is held, by whom, in which weeks and for how many.</summary>
    public static string Particulars(this Problem problem, int e, Placement? at, int students) =>
        Join(
            at is null ? "" : problem.Where(e, at),
            problem.NameTeachers(at?.Teachers ?? []),
            Name(at is null ? problem.WeeksOf(e) : problem.TimeOf(e, at.Period).Weeks),
            Phrases.Count(students, "student")
        );

    /// <summary>An event's rooms, or that it needs none. A bare number would not be taken for a room.</summary>
    public static string Where(this Problem problem, int e, Placement at) =>
        problem.NameRooms(at) switch
        {
            "" => problem.NeedsRooms && problem.Events[e].MostRooms == 0 ? "no room" : "",
            var rooms => rooms.All(char.IsAsciiDigit) ? $"room {rooms}" : rooms,
        };

    /// <summary>"Mon/Wed 09:00–09:50".</summary>
    public static string When(this Problem problem, int e, Placement? at) =>
        at is null ? "unplaced" : $"{problem.DayName(at.Period)} {problem.HoursOf(e, at.Period)}";

    public static string Join(params string[] parts) => string.Join(" · ", parts.Where(part => part != ""));

    /// <summary>Every other week is given by its ends, since "odd" alone runs on to the last week that can be named.</summary>
    private static string Name(Weeks weeks)
    {
        if (weeks == Weeks.Every)
        {
            return "";
        }

        var numbers = weeks.Numbers.ToList();
        if (numbers is [var only])
        {
            return $"week {only}";
        }

        if (numbers is [var first, _, .., var last] && numbers.Index().All(week => week.Item == first + (2 * week.Index)))
        {
            var parity = first % 2 == 1 ? "odd" : "even";
            var runsToTheEnd = last >= Weeks.Last - 1;
            return runsToTheEnd ? $"{parity} weeks from {first}" : $"{parity} weeks {first}-{last}";
        }

        return $"weeks {weeks}";
    }
}
