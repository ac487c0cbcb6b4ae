namespace Timetabling.Model.Office;

/// <summary>A candidate who has another room or seat in an exam that keeps its period.</summary>
internal sealed record SeatChange(Paper Before, Paper After);

/// <summary>A duty that an invigilator has gained or lost.</summary>
internal sealed record DutyChange(Duty Duty, bool IsAdded);

/// <summary>
/// Whose seats and duties differ between two timetables of one problem. An earlier timetable that does not say who sits where,
/// or who invigilates, gives nothing to compare.
/// </summary>
internal sealed record OfficeChanges(ImmutableArray<SeatChange> Seats, ImmutableArray<DutyChange> Duties)
{
    public bool IsEmpty => Seats.IsEmpty && Duties.IsEmpty;

    /// <summary>Seats and duties that the later one lacks are taken as an export of it would give them.</summary>
    public static OfficeChanges Between(Problem problem, Timetable before, Timetable after)
    {
        if (problem is not ExamProblem session || (!before.HasSeats && before.Duties.IsEmpty))
        {
            return new OfficeChanges([], []);
        }

        var settled = ExamOffice.Completed(session, after);
        var old = new SeatingPlan(session, before);
        var now = new SeatingPlan(session, settled);
        var seats =
            from e in Enumerable.Range(0, session.Exams.Length)
            where before[e]?.Period == settled[e]?.Period
            from papers in old.PapersOf(e).Zip(now.PapersOf(e))
            where papers.First.BookedRoom is not null && papers.First.Room is not null
            where papers.First.Room != papers.Second.Room
                || (papers.First.Number > 0 && papers.First.Number != papers.Second.Number)
            select new SeatChange(papers.First, papers.Second);
        var duties = before.Duties.IsEmpty ? [] : settled.Duties;
        return new OfficeChanges(
            [.. seats],
            [
                .. before
                    .Duties.Except(duties)
                    .Select(duty => new DutyChange(duty, IsAdded: false))
                    .Concat(duties.Except(before.Duties).Select(duty => new DutyChange(duty, IsAdded: true)))
                    .OrderBy(change => (change.Duty.Invigilator, change.Duty.Period)),
            ]
        );
    }
}
