using Timetabling.Model.Sections;

namespace Timetabling.Model.Scoring;

/// <summary>
/// When a published timetable is mended, each event pays for leaving its period, or less for other changes. Each person pays for
/// leaving a section.
/// </summary>
internal static class ChangedPlace
{
    private static readonly Rule Rule = new("changes", "Moved from its published place");

    public static Check Apply(Problem problem, Timetable timetable) =>
        Check.Soft(
            Rule,
            problem.Published?.ChangeCost,
            _ => OfEvents(problem.Published!, timetable).Concat(OfStudents(problem, problem.Published!, timetable))
        );

    private static IEnumerable<Violation> OfStudents(Problem problem, Published published, Timetable timetable) =>
        from change in SectionChanges.Between(problem, published.Timetable, timetable)
        let cost = (long)change.People * published.SectionChangeCost
        select Violation.Soft(Rule, cost, change.Left) with { Student = change.Student };

    private static IEnumerable<Violation> OfEvents(Published published, Timetable timetable) =>
        from change in Changes.Between(published.Timetable, timetable)
        where change.Kind is not (ChangeKind.Added or ChangeKind.Removed)
        select Violation.Soft(Rule, CostOf(change, published), change.Event);

    private static long CostOf(Change change, Published published)
    {
        if (change.Kind == ChangeKind.Moved)
        {
            return published.ChangeCost;
        }

        var newRooms = change.Kind == ChangeKind.Rooms ? 1 : 0;
        var newTeachers = change.After!.Teachers.Except(change.Before!.Teachers).Count();
        return (long)(newRooms + newTeachers) * published.RoomChangeCost;
    }
}
