using Google.Protobuf.Collections;
using Timetabling.Model;
using Kind = Timetabling.V1.Rule.KindOneofCase;

namespace Timetabling.Instances;

/// <summary>Takes a timetable's own rules from one version of a problem to another, by ids and times.</summary>
internal sealed class CarriedRules(Problem before, Problem after)
{
    private readonly int?[] successors = CarryOver.Periods(before, after);
    private readonly HashSet<string> events = [.. after.Events.Select(e => e.Id)];
    private readonly HashSet<string> rooms = [.. after.Rooms.Select(room => room.Id)];
    private readonly HashSet<string> teachers = [.. ((after as CourseProblem)?.Teachers ?? []).Select(teacher => teacher.Id)];
    private readonly HashSet<string> students = [.. after.Students];

    /// <summary>Each loses what is gone, and is dropped if that leaves it nothing to say.</summary>
    public static List<V1.Rule> Of(StoredTimetable stored, Problem after)
    {
        var copies = stored.Resource.Rules.Select(rule => rule.Clone()).ToList();
        return copies.Count == 0 ? [] : copies.FindAll(new CarriedRules(stored.BaseRevision.Problem, after).TryCarry);
    }

    /// <summary>Gives whether any is left.</summary>
    private static bool Replace<T>(RepeatedField<T> list, IEnumerable<T> items)
    {
        List<T> kept = [.. items.Distinct()];
        list.Clear();
        list.Add(kept);
        return kept.Count > 0;
    }

    private static bool KeepKnown(RepeatedField<string> ids, HashSet<string> known) => Replace(ids, ids.Where(known.Contains));

    private bool TryCarry(V1.Rule rule) =>
        rule.KindCase switch
        {
            Kind.PinnedPeriod => events.Contains(rule.PinnedPeriod.Event) && CarryPinned(rule.PinnedPeriod.Periods),
            Kind.PinnedRoom => events.Contains(rule.PinnedRoom.Event) && KeepKnown(rule.PinnedRoom.Rooms, rooms),
            Kind.UnavailablePeriods => KeepKnown(rule.UnavailablePeriods.Events, events)
                && CarryClosed(rule.UnavailablePeriods.Periods),
            Kind.UnavailableRoom => rooms.Contains(rule.UnavailableRoom.Room) && CarryClosed(rule.UnavailableRoom.Periods),
            Kind.UnavailableTeacher => teachers.Contains(rule.UnavailableTeacher.Teacher)
                && CarryClosed(rule.UnavailableTeacher.Periods),
            Kind.LoadLimit => rule.LoadLimit.Students.Count == 0 || KeepKnown(rule.LoadLimit.Students, students),
            Kind.Pair => events.Contains(rule.Pair.First) && events.Contains(rule.Pair.Second),
            Kind.OwnRooms => KeepKnown(rule.OwnRooms.Exams, events),
            _ => throw new ArgumentException("Unknown kind of rule.", nameof(rule)),
        };

    private bool CarryPinned(RepeatedField<int> periods) =>
        Replace(periods, periods.Select(period => successors[period]).OfType<int>());

    /// <summary>A time stays closed though its period is gone: those that now overlap it are closed instead.</summary>
    private bool CarryClosed(RepeatedField<int> periods) =>
        Replace(periods, periods.SelectMany(period => successors[period] is { } successor ? [successor] : Overlapping(period)));

    private IEnumerable<int> Overlapping(int old) =>
        Enumerable
            .Range(0, after.Periods.Length)
            .Where(period => CarryOver.TimeOf(after, period).Overlaps(CarryOver.TimeOf(before, old)));
}
