namespace Timetabling.Model.Rules;

/// <summary>
/// Which events may be in one room at one time: those of one group. Two exams are of one group if exactly the same own-room
/// rules name them. A course event, like an exam with a room to itself, is a group of one.
/// </summary>
internal sealed class RoomSharing
{
    /// <summary>The group of the exams that no own-room rule names.</summary>
    public const int Ordinary = -1;

    private readonly ILookup<int, OwnRooms> rules;
    private readonly int[] groups;

    public RoomSharing(Problem problem)
    {
        var ofOneExam =
            from e in Enumerable.Range(0, problem.Events.Length)
            let exam = problem.Events[e] as Exam
            where exam is { OwnRoom: true }
            select new OwnRooms([e]) { Source = exam.OwnRoomSource };
        List<OwnRooms> all = [.. ofOneExam, .. problem.Rules.OfType<OwnRooms>()];
        rules = all.SelectMany(rule => rule.Exams, (rule, e) => (rule, e)).ToLookup(named => named.e, named => named.rule);

        // Each rule divides every group into the exams that it names, which get a new number, and the rest.
        groups = [.. problem.Events.Select((_, e) => problem.SharesRooms ? Ordinary : e)];
        var unused = groups.Length;
        foreach (var part in all.SelectMany(rule => rule.Exams.GroupBy(e => groups[e])))
        {
            foreach (var e in part)
            {
                groups[e] = unused;
            }

            unused++;
        }
    }

    public int GroupOf(int e) => groups[e];

    public bool MayShare(int e, int other) => groups[e] == groups[other];

    /// <summary>The own-room rules that name an exam, with <see cref="Exam.OwnRoom"/> as one of them.</summary>
    public IEnumerable<OwnRooms> RulesOn(int e) => rules[e];
}
