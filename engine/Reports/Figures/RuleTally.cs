using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Reports.Figures;

/// <summary>The part of a rule's cost that falls on one person, or comes from one set of events.</summary>
internal sealed record Share<T>(T Of, long Times, long Cost);

/// <summary>The costliest shares, and how many there are in all.</summary>
internal sealed record Ranking<T>(ImmutableArray<Share<T>> Top, int Count);

/// <summary>Who pays for a soft rule, and which events make them.</summary>
/// <param name="Students">How many people the students and groups that it names come to.</param>
internal sealed record Affected(Ranking<Subject> Subjects, Ranking<ImmutableArray<int>> Events, long Students);

/// <summary>Adds up one soft rule's breaches, by who bears them and by the events that make them.</summary>
internal sealed class RuleTally(Problem problem)
{
    /// <summary>About a screenful, for each rule that is opened.</summary>
    private const int MostRanked = 15;

    private readonly Dictionary<Subject, (long Times, long Cost)> subjects = [];
    private readonly Dictionary<ImmutableArray<int>, (long Times, long Cost)> events = new(
        EqualityComparer<ImmutableArray<int>>.Create((a, b) => a.SequenceEqual(b), set => set.Aggregate(0, HashCode.Combine))
    );

    private long students;

    public void Add(Violation violation)
    {
        Subject? subject = violation switch
        {
            { Student: { } student } => Subject.Student(problem, student),
            { Teacher: { } teacher } => Subject.Teacher(problem, teacher),
            { Course: { } course } => Subject.Course(problem, course),
            { Room: { } room } => Subject.Room(problem, room),
            _ => null,
        };
        if (subject is not null)
        {
            if (violation.Student is { } bearer && !subjects.ContainsKey(subject.Value))
            {
                students += problem.HeadCount(bearer);
            }

            Charge(subjects, subject.Value, violation);
        }

        if (!violation.Events.IsEmpty)
        {
            Charge(events, violation.Events, violation);
        }
    }

    public Affected Worst() => new(Rank(subjects), Rank(events), students);

    private static void Charge<T>(Dictionary<T, (long Times, long Cost)> sums, T payer, Violation violation)
        where T : notnull
    {
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, payer, out _);
        sum.Cost += violation.Cost!.Value;
        sum.Times++;
    }

    private static Ranking<T> Rank<T>(Dictionary<T, (long Times, long Cost)> sums)
        where T : notnull =>
        new(
            [
                .. sums.OrderByDescending(sum => sum.Value.Cost)
                    .Take(MostRanked)
                    .Select(sum => new Share<T>(sum.Key, sum.Value.Times, sum.Value.Cost)),
            ],
            sums.Count
        );
}
