namespace Timetabling.Model;

internal enum ChangeKind
{
    /// <summary>The event is in another period.</summary>
    Moved,

    /// <summary>It is in the same period, but other rooms.</summary>
    Rooms,

    /// <summary>It is in the same period and rooms, with another teacher.</summary>
    Teachers,

    /// <summary>It had no place before.</summary>
    Added,

    /// <summary>It has no place now.</summary>
    Removed,
}

internal sealed record Change(int Event, ChangeKind Kind, Placement? Before, Placement? After);

/// <summary>The differences between two timetables of one problem. Head counts alone are no difference.</summary>
internal static class Changes
{
    public static IEnumerable<Change> Between(Timetable before, Timetable after) =>
        from e in Enumerable.Range(0, before.Placements.Length)
        let kind = KindOf(before[e], after[e])
        where kind is not null
        select new Change(e, kind.Value, before[e], after[e]);

    /// <summary>How many different students attend the events that changed.</summary>
    public static int StudentsAffected(Problem problem, IEnumerable<Change> changes) =>
        changes.SelectMany(change => problem.Events[change.Event].Students).Distinct().Sum(problem.HeadCount);

    private static ChangeKind? KindOf(Placement? before, Placement? after) =>
        (before, after) switch
        {
            (null, null) => null,
            (null, _) => ChangeKind.Added,
            (_, null) => ChangeKind.Removed,
            _ when before.Period != after.Period => ChangeKind.Moved,
            _ when !before.Rooms.Select(s => s.Room).ToHashSet().SetEquals(after.Rooms.Select(s => s.Room)) => ChangeKind.Rooms,
            _ => after.Teachers.Except(before.Teachers).Any() ? ChangeKind.Teachers : null,
        };
}
