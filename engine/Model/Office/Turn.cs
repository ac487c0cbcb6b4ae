using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model.Office;

/// <summary>Papers that one student has at once, and so sits one after another without leaving their seat.</summary>
/// <param name="Papers">In the order in which they are sat, each with the student's own time for it.</param>
/// <param name="Home">The exam whose room and seat they keep: the first that has a room.</param>
internal sealed record Turn(int Student, ImmutableArray<(int Exam, Extent Time)> Papers, int Home)
{
    public long End => Papers[^1].Time.To;

    /// <summary>Whether they would sit papers in turn without extra time too.</summary>
    public bool IsOfPeriodsAtOnce(Problem problem, Timetable timetable) =>
        Papers.Zip(Papers.Skip(1), (one, next) => problem.Overlap(timetable[one.Exam]!.Period, timetable[next.Exam]!.Period))
            .Contains(true);

    /// <summary>In order of student, and then of time.</summary>
    public static List<Turn> AllIn(ExamProblem problem, Timetable timetable)
    {
        var session = new Session(problem, timetable);
        var turns = new List<Turn>();
        for (var student = 0; student < problem.Students.Length; student++)
        {
            var entries = session.EntriesOf(student);
            var hasAny = false;
            for (var i = 1; i < entries.Count && !hasAny; i++)
            {
                hasAny = RunsInto(problem, entries[i - 1], TimeOf(problem, entries[i - 1], notBefore: 0).To, entries[i]);
            }

            if (hasAny)
            {
                turns.AddRange(Of(problem, timetable, student, entries));
            }
        }

        return turns;
    }

    /// <summary>What an exam and a student's arrangement for it ask of their room.</summary>
    public static (Separation Separation, IEnumerable<string> Features) NeedsOf(Exam exam, int student) =>
        exam.ArrangementOf(student) is { } own
            ? (own.Separation, exam.Features.Union(own.Features))
            : (Separation.None, exam.Features);

    private static IEnumerable<Turn> Of(ExamProblem problem, Timetable timetable, int student, ArraySegment<Entry> entries)
    {
        // Of papers that start together, the one that asks most of its room comes first, since that room is kept.
        (bool, Separation, int, bool) Demands(Exam exam)
        {
            var (separation, features) = NeedsOf(exam, student);
            return (!exam.NeedsNoRoom, separation, features.Count(), exam.OwnRoom);
        }

        var inOrder = entries
            .OrderBy(entry => problem.ExtentOf(entry.Period).From)
            .ThenByDescending(entry => Demands(problem.Exams[entry.Event]))
            .ThenBy(entry => problem.Exams[entry.Event].Id, IdOrder.Instance);
        var chains = new List<List<(Entry Entry, Extent Time)>>();
        foreach (var entry in inOrder)
        {
            if (chains is [.., var chain] && chain.Exists(paper => RunsInto(problem, paper.Entry, paper.Time.To, entry)))
            {
                chain.Add((entry, TimeOf(problem, entry, notBefore: chain[^1].Time.To)));
            }
            else
            {
                chains.Add([(entry, TimeOf(problem, entry, notBefore: 0))]);
            }
        }

        return from chain in chains
               where chain.Count > 1
               let exams = chain.Select(paper => paper.Entry.Event)
               let home = exams.FirstOrDefault(e => !timetable[e]!.Rooms.IsEmpty, exams.First())
               select new Turn(student, [.. chain.Select(paper => (paper.Entry.Event, paper.Time))], home);
    }

    private static Extent TimeOf(ExamProblem problem, Entry entry, long notBefore)
    {
        var start = Math.Max(notBefore, problem.HoursOf(entry.Period).From);
        return new Extent(start, start + problem.MinutesOf(entry));
    }

    private static bool RunsInto(ExamProblem problem, Entry earlier, long itsEnd, Entry later) =>
        problem.Overlap(earlier.Period, later.Period)
        || (problem.Timing == Timing.Real && itsEnd > problem.HoursOf(later.Period).From);
}
