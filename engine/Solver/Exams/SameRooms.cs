using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.Exams;

/// <summary>The rules that exams have the same rooms, and what the first of such exams to be seated should look for.</summary>
internal sealed class SameRooms
{
    private readonly Pair[][] rules;
    private readonly Dictionary<int, RoomNeeds> ofGroup = [];
    private readonly Dictionary<int, int[]> members = [];

    public SameRooms(ExamProblem problem, Survey survey, ExamRooms rooms)
    {
        var needs = rooms.Needs;
        var binding = problem.Pairs(PairKinds.SameRoom)
            .Where(rule => needs[rule.First].MaxRooms > 0 && needs[rule.Second].MaxRooms > 0)
            .ToList();
        var byExam = Pair.ByEvent(binding);
        rules = [.. problem.Exams.Select((_, e) => byExam[e].ToArray())];
        var groups = new Partition(rules.Length);
        binding.ForEach(rule => groups.Join(rule.First, rule.Second));
        foreach (var group in Enumerable.Range(0, rules.Length).Where(Ties).GroupBy(groups.Leader))
        {
            int[] exams = [.. group];
            var common = exams.Aggregate(needs[group.Key].Rooms, (left, e) => [.. left.Intersect(needs[e].Rooms)]);

            // Those that must be held at one time need the seats of them all.
            int OnlyPeriod(int e) => survey.Openings.Periods[e] is [var only] ? only : -1 - survey.Sittings.Leaders[e];

            var size = (int)Math.Min(
                int.MaxValue,
                exams.GroupBy(OnlyPeriod).Max(together => together.Sum(e => (long)needs[e].Size))
            );
            foreach (var e in exams)
            {
                members[e] = exams;
                ofGroup[e] = needs[e] with
                {
                    Rooms = common,
                    Size = size,
                    FirstFit = common.Count(room => rooms.Seats[room] < size),
                    MaxRooms = exams.Min(member => needs[member].MaxRooms),
                };
            }
        }
    }

    public Pair[] this[int e] => rules[e];

    public bool Ties(int e) => rules[e].Length > 0;

    /// <summary>An exam and all that rules join it to, however indirectly; none if it has no rule.</summary>
    public int[] GroupOf(int e) => members.GetValueOrDefault(e, []);

    /// <summary>The needs of an exam's main party, if its rooms are to do for its whole group.</summary>
    public RoomNeeds NeedsOfGroup(int e) => ofGroup[e];
}
