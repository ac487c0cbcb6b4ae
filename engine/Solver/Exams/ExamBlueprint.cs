using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

internal sealed class ExamBlueprint : Blueprint
{
    public ExamBlueprint(ExamProblem problem)
        : base(problem, e => Enumerable.Range(0, problem.Periods.Length))
    {
        PairCosts = new Grid<int>(Periods, Periods);
        for (var p = 0; p < Periods; p++)
        {
            for (var q = 0; q < Periods; q++)
            {
                var gap = Math.Abs(problem.Periods[p].Day - problem.Periods[q].Day);
                PairCosts[p, q] = gap is >= 1 and <= 5 ? 32 >> gap : 0;
            }
        }
    }

    /// <summary>What one student pays for having an exam in each of two periods.</summary>
    public Grid<int> PairCosts { get; }

    public override Board NewBoard() => new ExamBoard(this);
}
