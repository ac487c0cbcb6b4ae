namespace Timetabling.Model.Generation;

/// <summary>
/// The meeting patterns of a generated university. Each school has a set of its own, which starts a few minutes later than
/// another's or has other weeks off.
/// </summary>
internal sealed class StandardTimes
{
    public const int InASet = 100;

    private const int Hour = 60;
    private const int MonWedFri = 0b10101;
    private const int TwoDaysApart = 0b101;
    private const int TermWeeks = 14;

    // Sets start 0, 5, 10 or 15 minutes past the usual times. Those that start alike differ in their weeks off, from week 5.
    private const int Delays = 4;
    private const int DelayStep = 5;
    private const int WeeksBeforeAnyOff = 4;

    // A time that starts before nine or from five is less popular, by a few students' mildest inconvenience.
    private const int FirstPopularHour = 9;
    private const int FirstLateHour = 17;
    private const int UnpopularPenalty = 5;

    private readonly ILookup<string, Allowed> byPattern;

    public StandardTimes(int times)
    {
        Sets = Math.Max(1, times / InASet);
        All = [.. Enumerable.Range(0, Sets).SelectMany(SetOf).OrderBy(PeriodOrder.KeyOf)];
        byPattern = All.Index().ToLookup(time => time.Item.Pattern, time => new Allowed(time.Index, PenaltyOf(time.Item)));
    }

    public int Sets { get; }

    public ImmutableArray<Period> All { get; }

    /// <summary>The times of some patterns, such as "3x50", in one of the sets.</summary>
    public ImmutableArray<Allowed> Of(int set, IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(pattern => byPattern[NameOf(pattern, set)]).OrderBy(time => time.Position)];

    private static string NameOf(string pattern, int set) => set == 0 ? pattern : $"{pattern} school {set + 1}";

    private static int PenaltyOf(Period time) => time.Start.Hour is < FirstPopularHour or >= FirstLateHour ? UnpopularPenalty : 0;

    private static IEnumerable<Period> SetOf(int set)
    {
        var delay = set % Delays * DelayStep;
        var weeksOff = (ulong)(set / Delays) << WeeksBeforeAnyOff;
        var weeks = weeksOff == 0 ? Weeks.Every : new Weeks(((1UL << TermWeeks) - 1) & ~weeksOff);

        IEnumerable<Period> Times(int[] firstDays, int dayPattern, int minutes, int firstHour, int step, int count) =>
            from day in firstDays
            from i in Enumerable.Range(0, count)
            select new Period(day, new TimeOnly(firstHour, delay).AddMinutes(i * step), minutes)
            {
                DayPattern = dayPattern,
                Weeks = weeks,
                Pattern = NameOf($"{int.PopCount(dayPattern)}x{minutes}", set),
            };

        int[] weekdays = [0, 1, 2, 3, 4];
        return
        [
            .. Times([0], MonWedFri, minutes: 50, firstHour: 8, step: Hour, count: 10),
            .. Times([1], TwoDaysApart, minutes: 75, firstHour: 8, step: 90, count: 7),
            .. Times([0], TwoDaysApart, minutes: 75, firstHour: 14, step: 90, count: 3),
            .. Times(weekdays, 1, minutes: 50, firstHour: 8, step: Hour, count: 10),
            .. Times(weekdays, 1, minutes: 110, firstHour: 8, step: 2 * Hour, count: 5),
            .. Times(weekdays, 1, minutes: 170, firstHour: 18, step: 0, count: 1),
        ];
    }
}
