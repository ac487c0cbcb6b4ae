using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Rules.Workloads;

namespace Timetabling.Formats.Fet;

/// <summary>One of FET's time slots: a day and an hour, each counted from 0.</summary>
internal readonly record struct FetSlot(int Day, int Hour);

/// <summary>
/// A .fet file's days and hours as periods. FET knows them only by name and order, so they are given a clock and weekdays: those
/// that their names show, if these are evenly spaced. More than seven days are laid out over several weeks, and each length of
/// activity is then a pattern.
/// </summary>
internal sealed partial class FetWeek
{
    // A cycle is not a grid, so its days are cut into slots, and an hour must fill one.
    private const int ShortestHourOfACycle = DayGrid.ShortestSlot;

    private readonly FetNames days = new("day", Weeks.Last * 5);
    private readonly FetNames hours = new("hour", CourseProblem.MaxPeriodsInADay);
    private readonly Dictionary<(FetSlot Start, int Length), int> positions = [];
    private readonly List<(FetSlot Start, int Length)> times = [];
    private readonly int firstMinute;

    /// <param name="lengths">Of the activities, in hours.</param>
    public FetWeek(FetElement root, IEnumerable<int> lengths, Action<string> note)
    {
        Read(root, "Days_List", "Day", days);
        Read(root, "Hours_List", "Hour", hours);

        // A cycle of 10 or 12 days is two weeks of five or six.
        DaysOfAWeek = !IsCycle ? Days : Days % 5 == 0 ? 5 : Days % 6 == 0 ? 6 : Limits.DaysInAWeek;
        var firstDay = NamedFirstDay();
        FirstWeekday = firstDay ?? 0;
        if (firstDay is null)
        {
            var layout = IsCycle ? $"weeks of {DaysOfAWeek} days from Monday" : "days from Monday";
            note($"its {Phrases.Count(Days, "day")}, from {Phrases.Quote(days.IdAt(0))}, are shown as {layout}.");
        }

        var clock = NamedClock();
        (firstMinute, Step) = clock ?? AnyClock(root);
        if (clock is null)
        {
            note($"its hours, from {Phrases.Quote(hours.IdAt(0))}, are shown as {Step} minutes each from {TimeAt(0):HH:mm}.");
        }

        ListTimes(root, IsCycle ? lengths.Append(1).Distinct() : [1]);
    }

    public int Days => days.Count;

    public int Hours => hours.Count;

    public bool IsCycle => Days > Limits.DaysInAWeek;

    /// <summary>The days over which a rule counts, to count over what FET calls a week.</summary>
    public int AllDays => IsCycle ? WeekLimit.TheTerm : Limits.DaysInAWeek;

    public int DaysOfAWeek { get; }

    public int FirstWeekday { get; }

    /// <summary>The minutes of each of FET's hours.</summary>
    public int Step { get; }

    public ImmutableArray<Period> Periods => [.. times.Select(PeriodFor)];

    public int MinuteOf(int hour) => firstMinute + (hour * Step);

    public int DayOf(FetElement name) => days.PositionOf(name);

    public int HourOf(FetElement name) => hours.PositionOf(name);

    public (string Day, string Hour) NamesOf(int period) =>
        (days.NameAt(times[period].Start.Day), hours.NameAt(times[period].Start.Hour));

    /// <summary>The period in which an activity is held if it starts in a slot; null if it would not end that day.</summary>
    public int? PeriodOf(FetSlot start, int length) =>
        start.Hour + length > Hours ? null : positions[(start, IsCycle ? length : 1)];

    /// <summary>Every start that an activity could have, with its period, in order of that.</summary>
    public IEnumerable<(FetSlot Start, int Period)> Starts(int length) =>
        from period in Enumerable.Range(0, times.Count)
        let time = times[period]
        where time.Length == (IsCycle ? length : 1) && time.Start.Hour + length <= Hours
        select (time.Start, period);

    /// <summary>The periods that take up any of some slots, in ascending order.</summary>
    public ImmutableArray<int> Touching(HashSet<FetSlot> slots) =>
        [.. times.Where(time => SlotsOf(time.Start, time.Length).Any(slots.Contains)).Select(time => positions[time])];

    public static IEnumerable<FetSlot> SlotsOf(FetSlot start, int length) =>
        Enumerable.Range(start.Hour, length).Select(hour => start with { Hour = hour });

    /// <summary>The slots that a constraint lists, each as an element that has a day and an hour.</summary>
    public HashSet<FetSlot> SlotsIn(FetElement constraint) =>
        [
            .. from slot in constraint.Children()
            where slot.Xml.HasElements
            select new FetSlot(
                DayOf(slot.Required("Day", "Preferred_Day", "Preferred_Starting_Day", "Selected_Day")),
                HourOf(slot.Required("Hour", "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour"))
            ),
        ];

    /// <summary>Older files list the names with no element round each.</summary>
    private static void Read(FetElement root, string list, string item, FetNames names)
    {
        foreach (var name in root.All(list, item).Select(one => one.Required("Name")).Concat(root.All(list, "Name")))
        {
            names.Add(name);
        }

        if (names.Count == 0)
        {
            throw root.Error($"the file has no <{item}>. Add some to its <{list}>.");
        }
    }

    [GeneratedRegex(@"^\D{0,6}([01]?[0-9]|2[0-3])[:.h]([0-5][0-9])")]
    private static partial Regex LeadingTime();

    private int? NamedFirstDay()
    {
        var named = days.Ids.Select(WeekText.Day).ToList();
        var followOn = named.Index().All(day => day.Item is not null && day.Item == (named[0] + day.Index) % Limits.DaysInAWeek);
        return followOn && !IsCycle ? named[0] : null;
    }

    private (int FirstMinute, int Step)? NamedClock()
    {
        var starts = hours
            .Ids.Select(name => LeadingTime().Match(name))
            .TakeWhile(time => time.Success)
            .Select(time => (60 * int.Parse(time.Groups[1].Value, null)) + int.Parse(time.Groups[2].Value, null))
            .ToList();
        var steps = starts.Zip(starts.Skip(1), (earlier, later) => later - earlier).Distinct().ToList();
        return starts.Count == Hours && steps is [var step] && Fits(starts[0], step) ? (starts[0], step) : null;
    }

    private (int FirstMinute, int Step) AnyClock(FetElement root)
    {
        (int FirstMinute, int Step)[] clocks = [(8 * 60, 60), (0, 60), (0, ShortestHourOfACycle), (0, 20)];
        return Array.FindIndex(clocks, clock => Fits(clock.FirstMinute, clock.Step)) is >= 0 and var first
            ? clocks[first]
            : throw root.Error($"{Hours} hours are too many for a file of more than seven days. Join some together.");
    }

    private bool Fits(int first, int step) =>
        step >= (IsCycle ? ShortestHourOfACycle : 1) && first + (Hours * step) < Limits.MinutesInADay;

    private TimeOnly TimeAt(int hour) => TimeOnly.MinValue.AddMinutes(MinuteOf(hour));

    private void ListTimes(FetElement root, IEnumerable<int> lengths)
    {
        var all =
            from length in lengths
            from day in Enumerable.Range(0, Days)
            from hour in Enumerable.Range(0, Math.Max(0, Hours - length + 1))
            select (Start: new FetSlot(day, hour), Length: length);
        times.AddRange(all.OrderBy(time => PeriodOrder.KeyOf(PeriodFor(time))));
        if (times.Count > Limits.CourseTimes)
        {
            throw root.Error(OverLimit.Of(Limits.CourseTimes, "times at which activities could be held"));
        }

        foreach (var (period, time) in times.Index())
        {
            positions[time] = period;
        }
    }

    private Period PeriodFor((FetSlot Start, int Length) time)
    {
        var period = new Period(FirstWeekday + (time.Start.Day % DaysOfAWeek), TimeAt(time.Start.Hour), time.Length * Step);
        return IsCycle
            ? period with { Weeks = Weeks.Of([1 + (time.Start.Day / DaysOfAWeek)]), Pattern = $"1x{period.Minutes}" }
            : period;
    }
}
