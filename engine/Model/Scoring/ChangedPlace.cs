namespace Timetabling.Model.Scoring;

internal static class ChangedPlace
{
    private static readonly Rule Rule = new("changes", "Moved from its published place");

    public static Check Apply(Problem problem, Timetable timetable) =>
        Check.Soft(Rule, problem.Published?.ChangeCost, weight =>
            from change in Changes.Between(problem.Published!.Timetable, timetable)
            where change.Kind is not (ChangeKind.Added or ChangeKind.Removed)
            let lesser = (change.Kind == ChangeKind.Rooms ? 1 : 0)
                + change.After!.Teachers.Except(change.Before!.Teachers).Count()
            select Violation.Soft(
                Rule,
                change.Kind == ChangeKind.Moved ? weight : (long)lesser * problem.Published.RoomChangeCost,
                change.Event
            )
        );
}
