using Timetabling.Model.Sections;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>An event with its place.</summary>
internal sealed record Held(int Event, Placement At);

/// <summary>Some people who have the same events: a teacher, a student, a group or a part of a divided one.</summary>
internal sealed record Party(int People, List<Held> Events);

/// <summary>How far someone's worst week is past a rule, and the events that take it there.</summary>
internal sealed record WorstWeek(int Excess, List<int> Events);

/// <summary>A timetable as the weeks and days of its teachers and students, worked out in the plainest way.</summary>
internal sealed class WorkWeeks(CourseProblem problem, Timetable timetable)
{
    private readonly DayGrid grid = DayGrid.Of(problem.Periods);
    private readonly ClosedSlots closed = new(problem);
    private readonly int weeksInTerm = problem.WeeksInTerm();
    private readonly bool isACycle = problem.IsACycle;
    private readonly ILookup<int, int> ofTeacher = timetable.EventsByTeacher();
    private readonly EventTime?[] placedTimes = new EventTime?[problem.Events.Length];
    private readonly Dictionary<WorkloadRule, HashSet<int>> counted = new(ReferenceEqualityComparer.Instance);

    private ILookup<int, (int People, int[] Events)> OfStudent => field ??= FindStudentsEvents();

    /// <summary>An owner's placed events that count towards a rule. A divided group has several parties.</summary>
    /// <param name="having">If given, a group's parts that do not attend this event are left out.</param>
    public IEnumerable<Party> PartsOf(Owner owner, WorkloadRule rule, int? having = null) =>
        owner == Owner.TheEvents
            ? [Placed(people: 1, rule.Events)]
            : PartsOf(owner, having).Select(part => part with { Events = part.Events.FindAll(held => Counts(rule, held.Event)) });

    /// <summary>All the placed events of a teacher or a student.</summary>
    public IEnumerable<Party> PartsOf(Owner person, int? having = null) =>
        person.Teacher is { } teacher
            ? [Placed(people: 1, ofTeacher[teacher])]
            : OfStudent[person.Student!.Value]
                .Where(part => having is null || part.Events.Contains(having.Value))
                .Select(part => Placed(part.People, part.Events));

    public bool Counts(WorkloadRule rule, int e)
    {
        if (!counted.TryGetValue(rule, out var events))
        {
            events = [.. rule.Events];
            counted[rule] = events;
        }

        return events.Count == 0 || events.Contains(e);
    }

    public WorstWeek Worst(WorkloadRule rule, Owner owner, List<Held> events)
    {
        var kind = rule.WorkloadKind;
        var limit = kind.OfAWeek(rule.Parameters);
        int MeasureOf(WorkDay day) => kind.OfADay(day, rule.Parameters);

        WorstWeek Judged(List<WorkDay> days)
        {
            var measures = new int[grid.Slots[^1].Day - grid.Slots[0].Day + 1];
            days.ForEach(day => measures[day.Day - grid.Slots[0].Day] += MeasureOf(day));
            var excess = limit.IsOnTheTerm
                ? limit.Excess(kind.OfTheTerm?.Invoke(days) ?? measures.Sum())
                : limit.Excess(measures);
            var leastAtFault = limit.Least > 0 ? 0 : limit.Days == 1 ? limit.Most + 1 : 1;
            var atFault = days.Where(day => excess > 0 && MeasureOf(day) >= leastAtFault);
            return new WorstWeek(excess, [.. atFault.SelectMany(day => day.Stints).Select(stint => stint.Event)]);
        }

        IReadOnlySet<int> MarkedIn(int week) =>
            kind.CountsPeriods ? closed.CountedBy(rule, week)
            : kind.PassesOverClosedSlots ? closed.For(owner, rule.Events, week)
            : ClosedSlots.None;

        var weeks = WeeksOf(events, MarkedIn, repeatsAlike: limit.IsOnTheTerm).ToList();
        var judged =
            limit.IsOnTheTerm && weeks.Count > 0 ? [Judged([.. weeks.SelectMany(days => days)])] : weeks.ConvertAll(Judged);
        return isACycle || judged.Count == 0
            ? new WorstWeek(judged.Sum(week => week.Excess), [.. judged.SelectMany(week => week.Events)])
            : judged.MaxBy(week => week.Excess)!;
    }

    /// <summary>The days of each week of the term that has any of some events.</summary>
    /// <param name="markedIn">Gives a week's <see cref="WorkDay.MarkedSlots"/>.</param>
    /// <param name="repeatsAlike">Whether a week is given although it is just like an earlier one.</param>
    public IEnumerable<List<WorkDay>> WeeksOf(List<Held> events, Func<int, IReadOnlySet<int>> markedIn, bool repeatsAlike)
    {
        var times = events.ConvertAll(TimeOf);
        var seen = new List<(int[] Events, IReadOnlySet<int> Marked)>();
        for (var week = 1; week <= weeksInTerm; week++)
        {
            int[] held = [.. Enumerable.Range(0, events.Count).Where(index => times[index].Weeks.Contains(week))];
            var marked = held.Length == 0 ? ClosedSlots.None : markedIn(week);
            var isARepeat = seen.Exists(one => one.Marked == marked && one.Events.SequenceEqual(held));
            if (held.Length == 0 || (isARepeat && !repeatsAlike))
            {
                continue;
            }

            seen.Add((held, marked));
            yield return
            [
                .. from index in held
                from day in times[index].Days
                orderby day, times[index].Start, events[index].Event
                group StintOf(events[index], times[index], day) by day into stints
                select new WorkDay(stints.Key, [.. stints], grid.FirstSlotOf(stints.Key), marked),
            ];
        }
    }

    /// <summary>Thousands of students may ask for one event's.</summary>
    private EventTime TimeOf(Held held) =>
        held.At == timetable[held.Event]
            ? placedTimes[held.Event] ??= problem.TimeOf(held.Event, held.At.Period)
            : problem.TimeOf(held.Event, held.At.Period);

    private Party Placed(int people, IEnumerable<int> events) =>
        new(people, [.. events.Distinct().Where(e => timetable[e] is not null).Select(e => new Held(e, timetable[e]!))]);

    /// <summary>An event in several rooms is in the lowest-numbered, as for travel.</summary>
    private Stint StintOf(Held held, EventTime time, int day)
    {
        var (first, end) = grid.SlotsOf(time, day);
        var room = held.At.Rooms.IsEmpty ? null : problem.Rooms[held.At.Rooms.Min(seating => seating.Room)];
        return new Stint(
            held.Event,
            time.StartMinute,
            time.EndMinute,
            Reach: time.EndMinute + time.Changeover,
            Minutes: problem.TeachingMinutes(held.Event, held.At.Period) / time.DayCount,
            first,
            end,
            room?.Building ?? "",
            room?.Id ?? ""
        );
    }

    private ILookup<int, (int People, int[] Events)> FindStudentsEvents()
    {
        var sectioned = problem.HasSections ? new SectionedWeek(problem, timetable) : null;
        var asSectioned = sectioned?.Problem ?? problem;
        return asSectioned
            .EventsByStudent()
            .Index()
            .ToLookup(
                part => sectioned?.WholeOf[part.Index] ?? part.Index,
                part => (asSectioned.HeadCount(part.Index), part.Item)
            );
    }
}
