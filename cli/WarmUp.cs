using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;

namespace Timetabling.Cli;

/// <summary>
/// Diagnoses a toy problem on a spare core while the real one is being read. On a small problem nearly all of diagnosis is
/// the runtime loading and compiling its code, which is then already done.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => _ = new Survey(Toy()).Findings) { IsBackground = true }.Start();
        }
    }

    /// <summary>It has a room and the common kinds of rule, since a check that has nothing to look at is not loaded.</summary>
    private static ExamProblem Toy() =>
        new()
        {
            Periods = [new Period(0, TimeOnly.MinValue, 60), new Period(1, TimeOnly.MinValue, 60)],
            Students = ["student"],
            Rooms = [new Room("room", 10)],
            Exams =
            [
                new Exam { Id = "A", Students = [0] },
                new Exam { Id = "B", Students = [0] },
                new Exam { Id = "C", Students = [0] },
            ],
            Rules =
            [
                new PinnedPeriod(0, [0]),
                new PairRule(Relation.Before, 0, 1),
                new PairRule(Relation.SameTime, 1, 2),
                new LoadLimit(1, 1, []),
            ],
        };
}
