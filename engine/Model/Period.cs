namespace Timetabling.Model;

/// <summary>A stretch of time in which events can be held.</summary>
/// <param name="Day">
/// For exams the date's <see cref="DateOnly.DayNumber"/>. For courses the weekday, Monday being 0, or 7 more if the week
/// has passed a Sunday to reach it: see <see cref="CourseProblem.FirstWeekday"/>.
/// </param>
public sealed record Period(int Day, TimeOnly Start, int Minutes)
{
    /// <summary>What each event held in it costs.</summary>
    public int Penalty { get; init; }

    /// <summary>In a week of courses, whether a break divides it from the period before.</summary>
    public bool FollowsBreak { get; init; }

    /// <summary>
    /// In a week of courses, the days on which it meets: bit n stands for n days after <see cref="Day"/>, so bit 0 is always set.
    /// Monday, Wednesday and Friday are 0b10101.
    /// </summary>
    public int DayPattern { get; init; } = 1;

    /// <summary>In a week of courses, the weeks of the term in which it meets.</summary>
    public Weeks Weeks { get; init; } = Weeks.Every;

    /// <summary>
    /// The meeting pattern that it is a time of, such as "3x50"; empty for an ordinary period. Only the events that list it in
    /// <see cref="CourseEvent.Times"/> may take a time of a pattern. These times follow all the ordinary periods in a problem.
    /// </summary>
    public string Pattern { get; init; } = "";

    /// <summary>Each day on which it meets, numbered as <see cref="Day"/> is.</summary>
    internal IEnumerable<int> Days => EventTime.DaysOf(Day, DayPattern);

    internal int StartMinute => (Start.Hour * 60) + Start.Minute;

    /// <summary>Monday being 0.</summary>
    internal int Weekday => Day % 7;

    /// <summary>"Mon" for 0, and so on.</summary>
    internal static string WeekdayName(int day) => ((DayOfWeek)((day + 1) % 7)).ToString()[..3];
}

/// <summary>Where a period lies on one line of time.</summary>
public readonly record struct Extent(long From, long To)
{
    public int Day => (int)(From / TimeSpan.MinutesPerDay);

    public int MinuteOfDay => (int)(From % TimeSpan.MinutesPerDay);

    public static Extent Of(int day, TimeOnly start, int minutes)
    {
        var from = (day * TimeSpan.MinutesPerDay) + (start.Hour * 60) + start.Minute;
        return new Extent(from, from + minutes);
    }

    public bool EndsBefore(Extent other) => To <= other.From;

    public bool Overlaps(Extent other) => From < other.To && other.From < To;
}
