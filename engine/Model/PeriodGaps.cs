namespace Timetabling.Model;

/// <summary>
/// How many periods apart two exam periods are: 0 if they overlap, and otherwise one more than the periods that could be
/// sat between them. In real time a day without periods counts as a full day's, so a weekend is a rest.
/// </summary>
internal sealed class PeriodGaps
{
    private readonly int[][] gaps;

    public PeriodGaps(ExamProblem problem)
    {
        int[] all = [.. Enumerable.Range(0, problem.Periods.Length)];
        var days = all.GroupBy(p => problem.Periods[p].Day).ToList();
        var fullDay = problem.Timing == Timing.Real ? days.Select(day => problem.InSuccession(day).Count).Append(0).Max() : 0;

        // For each period, how many earlier days, since the calendar began, have no periods.
        var daysOff = days.SelectMany((day, index) => day.Select(p => (p, day.Key - index))).ToDictionary();
        gaps = Array.ConvertAll(all, _ => new int[all.Length]);
        foreach (var p in all)
        {
            int[] later = [.. all.Where(q => problem.ExtentOf(p).EndsBefore(problem.ExtentOf(q)))];
            var succession = problem.InSuccession(later);
            var between = 0;
            foreach (var q in later)
            {
                while (problem.ExtentOf(succession[between]).EndsBefore(problem.ExtentOf(q)))
                {
                    between++;
                }

                gaps[p][q] = gaps[q][p] = 1 + between + (fullDay * (daysOff[q] - daysOff[p]));
            }
        }
    }

    public int this[int first, int second] => gaps[first][second];
}
