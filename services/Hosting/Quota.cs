using System.ComponentModel.DataAnnotations;
using Timetabling.Hosting.Calls;
using Timetabling.Model;
using Timetabling.Solver.Planning;

namespace Timetabling.Hosting;

/// <summary>
/// The most that one faculty may ask for, so that it cannot take the whole cluster. Each Admit refuses what is over.
/// </summary>
internal sealed record Quota
{
    [Range(1, Limits.Events)]
    public int Events { get; set; } = Limits.Events;

    [Range(1, Limits.Enrolments)]
    public int Enrolments { get; set; } = Limits.Enrolments;

    /// <summary>For a run or a call. One whose budget is in moves is cut short here.</summary>
    [Range(1, 7 * 24 * 3600)]
    public int RunSeconds { get; set; } = 3600;

    /// <summary>How many of its runs may be under way at once.</summary>
    [Range(1, 100_000)]
    public int Runs { get; set; } = 50;

    /// <summary>In one run or call. Each keeps a core busy.</summary>
    [Range(1, 1024)]
    public int Islands { get; set; } = 64;

    public TimeSpan RunTime() => TimeSpan.FromSeconds(RunSeconds);

    public void Admit(Problem problem)
    {
        Admit(problem.Events.Length, Events, $"{problem.EventNoun}s", "Split the problem up");
        Admit(problem.Enrolled().Count(), Enrolments, "enrolments", "Split the problem up");

        // Groups count by their sizes against the limits, which no quota lifts. Stored problems are not asked again.
        var seats = problem.Enrolled().Sum(student => (long)problem.HeadCount(student));
        if (problem.People > Limits.Students || seats > Limits.Enrolments)
        {
            throw new InputException(
                $"Counting each group by its size, there are more than the limit of {Limits.Students:N0} students or "
                    + $"{Limits.Enrolments:N0} enrolments. Split the problem up."
            );
        }
    }

    public void Admit(SolveRequest request)
    {
        Admit(request.Islands, Islands, "islands", "Ask for fewer");
        Admit((long)Math.Ceiling(request.Budget.Time?.TotalSeconds ?? 0), RunSeconds, "seconds", "Ask for less time");
    }

    private static void Admit(long asked, int most, string what, string remedy)
    {
        if (asked > most)
        {
            throw Refusal.OverQuota(
                what,
                $"{asked:N0} {what} are more than the faculty's quota of {most:N0}. {remedy}, or ask for a larger quota."
            );
        }
    }
}
