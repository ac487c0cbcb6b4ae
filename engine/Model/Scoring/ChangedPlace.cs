namespace Timetabling.Model.Scoring;

internal static class ChangedPlace
{
    private static readonly Rule Rule = new("changes", "Moved from its published place");

    public static Check Apply(Problem problem, Timetable timetable) => Check.Soft(Rule, problem.Published?.ChangeCost, weight =>
        from change in Changes.Between(problem.Published!.Timetable, timetable)
        where change.Kind is ChangeKind.Moved or ChangeKind.Rooms
        select Violation.Soft(Rule, change.Kind == ChangeKind.Moved ? weight : problem.Published.RoomChangeCost, change.Event));
}
