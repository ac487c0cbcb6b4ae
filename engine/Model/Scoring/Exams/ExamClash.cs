using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// Every two exams that a student has at once, with their extra time, unless the two are meant to be one sitting. It breaks a
/// hard rule unless <see cref="Cost"/> has a weight.
/// </summary>
internal static class ExamClash
{
    private static readonly Rule Rule = new("clash", "A student has two exams at once");

    public static ExamCost Cost { get; } =
        new("student_clash", "A student has two exams at once, and sits them in turn", Family.Pair)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.StudentClash,
            Set = (weights, weight) => weights with { StudentClash = weight },
            Breaches = (session, price) => Breaches(session, events => price.Times(1, events)),
        };

    public static Check Apply(Session session) =>
        Check.Hard(Rule, session.Problem.ForbidsStudentClashes ? Breaches(session, events => Violation.Hard(Rule, events)) : []);

    /// <summary>Says whose periods are clear of an exam's, but not their extra time. It names no candidate.</summary>
    public static ObstacleFinder ObstaclesIn(ExamProblem problem, Timetable timetable)
    {
        var session = new Lazy<Session>(() => new Session(problem, timetable));
        IEnumerable<Obstacle> Obstacles(int e, int period) =>
            from met in problem.ForbidsStudentClashes ? session.Value.Around(e, period) : []
            where met.Interval.RunsOver
            select new Obstacle("extra time would make it clash with ", problem.Exams[met.Other].Id);

        return (e, period) => Obstacles(e, period).FirstOrDefault();
    }

    private static IEnumerable<Violation> Breaches(Session session, Func<ImmutableArray<int>, Violation> breach) =>
        from pair in session.Pairs(interval => interval.IsClash)
        select breach([pair.First.Event, pair.Second.Event]) with { Student = pair.Student };
}
