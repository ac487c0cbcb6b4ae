using Timetabling.Model;

namespace Timetabling.Solver.General.Tables;

/// <summary>Numbers the different times that events can have, and keeps what is seldom needed of each.</summary>
internal sealed class TimeCatalogue
{
    private readonly CourseProblem problem;
    private readonly Dictionary<(int Period, int Length, Weeks Weeks), Time> known = [];
    private readonly List<Entry> entries = [];

    public TimeCatalogue(CourseProblem problem)
    {
        this.problem = problem;
        Slots = new DaySlots(problem);
    }

    public DaySlots Slots { get; }

    /// <summary>
    /// An event's time in a period. This adds to the catalogue, so it is for use only while the tables are made.
    /// </summary>
    public Time Add(int e, int period)
    {
        var key = (period, problem.LengthOf(e), problem.WeeksOf(e));
        if (!known.TryGetValue(key, out var time))
        {
            var whole = problem.TimeOf(e, period);
            var days = whole.DayPattern << (whole.Day - Slots.FirstDay);
            time = new Time(days, whole.StartMinute, whole.EndMinute, entries.Count, whole.Weeks.Bits);
            known[key] = time;
            entries.Add(new Entry(whole, Slots.TakenUpBy(whole), problem.TeachingMinutes(e, period)));
        }

        return time;
    }

    /// <summary>The time as the definitions of rules know it.</summary>
    public EventTime InFull(in Time time) => entries[time.Id].Whole;

    /// <summary>For each day, a bit for each of its slots that the time takes up.</summary>
    public ulong[] SlotsOf(in Time time) => entries[time.Id].Slots;

    /// <inheritdoc cref="EventTime.Changeover"/>
    public int ChangeoverAfter(in Time time) => entries[time.Id].Whole.Changeover;

    public int TeachingMinutes(in Time time) => entries[time.Id].TeachingMinutes;

    private sealed record Entry(EventTime Whole, ulong[] Slots, int TeachingMinutes);
}
