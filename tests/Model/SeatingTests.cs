using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Generation;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>What holds of seats and duties in any session.</summary>
public sealed class SeatingTests
{
    private const int Changes = 10;

    public static TheoryData<int> Seeds => Given.Seeds(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_ten_late_entries_or_withdrawals_that_fit_nobody_else_has_another_room_seat_or_duty(int seed)
    {
        var problem = Generated(seed);
        var published = Solved(problem);
        var (later, changed) = WithLateChanges(new Random(seed), problem, published);
        using var scratch = new Scratch();
        TimetableFile.Write(Instance.Of(problem, "", new()), published, scratch["t.csv"], new());

        // The command mends from a file, and the services from a stored timetable.
        var fromFile = Instance.Of(later, "", new()).ReadTimetable(scratch["t.csv"], isOutOfDate: true);
        foreach (var start in (Timetable[])[fromFile, CarryOver.Of(published, problem, later)])
        {
            var solved = Solved(later with { Published = new(start) });
            foreach (var mended in (Timetable[])[solved, ExamOffice.SettleAlone(later, start, afresh: false)])
            {
                IEnumerable<(int, int, Seat)> Others(Timetable timetable) =>
                    from placed in timetable.Placed
                    from seat in placed.At.Seats
                    where !changed.Contains((seat.Student, placed.Event))
                    select (placed.Event, placed.At.Period, seat);

                Assert.True(Scorer.Score(later, mended).Feasible);
                Assert.Equal(Others(published), Others(mended));
                Assert.Equal(
                    later.Exams.Sum(exam => exam.Size),
                    mended.Placed.Sum(placed => placed.At.Seats.Count(seat => seat.Number > 0))
                );
                Assert.Equal(published.Duties.AsEnumerable(), mended.Duties);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_shared_rooms_exams_sit_in_blocks_and_loads_are_even(int seed)
    {
        var problem = Generated(seed);
        var timetable = Solved(problem);

        var rooms = new SeatingPlan(problem, timetable).AllPapers().GroupBy(paper => (paper.Period, paper.Room)).ToList();

        Assert.Contains(rooms, room => room.DistinctBy(paper => paper.Exam).Count() > 1);
        foreach (var block in rooms.SelectMany(room => room.GroupBy(paper => paper.Exam, paper => paper.Number)))
        {
            Assert.Equal(block.Count(), block.Max() - block.Min() + 1);
        }

        var loads = timetable.Duties.CountBy(duty => duty.Invigilator).Select(load => load.Value).ToList();
        Assert.Empty(OfficeMeasures.Of(problem, timetable)!.Shortages);
        Assert.Equal(problem.Invigilators.Length, loads.Count);
        Assert.InRange(loads.Max() - loads.Min(), 0, 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_settled_timetable_breaks_nothing_and_comes_back_from_every_form(int seed)
    {
        var problem = RandomProblems.Office(seed) with { Published = null };
        var timetable = Solved(problem);
        var instance = Instance.Of(problem, "", new());
        using var scratch = new Scratch();
        Timetable Through(string name, View view)
        {
            TimetableFile.Write(instance, timetable, scratch[name], new() { View = view });
            return instance.ReadTimetable(scratch[name]);
        }

        static IEnumerable<(int, int, Seating)> Rooms(Timetable of) =>
            of.Placed.SelectMany(
                placed => placed.At.Rooms.OrderBy(one => (one.Party, one.Room)),
                (placed, one) => (placed.Event, placed.At.Period, one)
            );
        IEnumerable<(int, int, int?, int)> Papers(Timetable of) =>
            new SeatingPlan(problem, of).AllPapers().Select(paper => (paper.Student, paper.Exam, paper.Room, paper.Number));

        // The search does not foresee these two.
        var broken = Scorer.Violations(problem, timetable).Where(one => one.IsHard).Select(one => one.Rule.Name);
        Assert.Empty(broken.Except(["seat_in_use", "turn_room"]));
        Assert.Equal(timetable, ExamOffice.Settle(problem, timetable));
        Assert.Equal(timetable, Through("t.csv", View.Event));
        Assert.Equal(timetable, Through("t.xlsx", View.Event));
        var byStudent = Through("s.csv", View.Student);
        var byInvigilator = Through("i.csv", View.Invigilator);
        Assert.Equal(Rooms(timetable), Rooms(byStudent));
        Assert.Equal(Papers(timetable), Papers(byStudent));
        Assert.Equal(Rooms(timetable), Rooms(byInvigilator));
        Assert.Equal(timetable.Unplaced, byInvigilator.Unplaced);
        Assert.Equal(timetable.Duties.AsEnumerable(), byInvigilator.Duties);

        var mending = (problem with { Published = new(timetable) }).ToMessage();
        Assert.Equal(timetable, mending.ToModel().Published!.Timetable);
        Assert.Equal(mending, mending.ToModel().ToMessage());
    }

    [Fact]
    public void A_generated_office_comes_back_from_its_tables()
    {
        var problem = Generated(seed: 1);
        using var scratch = new Scratch();

        Assert.Empty(Conversion.Write(problem, scratch["in"]));

        var copy = Instance.Read(scratch["in"], new()).Problem.ToMessage().Exams;
        Assert.Equal(problem.ToMessage().Exams.Arrangements, copy.Arrangements);
        Assert.Equal(problem.ToMessage().Exams.Invigilators, copy.Invigilators);
        Assert.Equal((1, 15), (copy.Weights.Proximity, copy.Weights.OpenRoom));
    }

    [Fact]
    public void A_duty_is_passed_along_a_chain_to_free_the_only_one_who_can_come()
    {
        var session = Small.Session("a", "b", "c");
        Invigilator FreeIn(string id, params int[] periods) =>
            new(id)
            {
                MaxDuties = 1,
                Absences = [.. Enumerable.Range(0, 3).Except(periods).Select(p => new Absence(session.HoursOf(p), null))],
            };
        var problem = session with { Invigilators = [FreeIn("X", 0), FreeIn("Y", 0, 1), FreeIn("Z", 1, 2)] };

        var duties = ExamOffice.Settle(problem, Small.At(0, 1, 2)).Duties;

        Assert.Equal([0, 1, 2], duties.Select(duty => duty.Invigilator));
    }

    [Fact]
    public void A_timetable_that_the_first_release_stored_keeps_its_students_in_the_rooms_that_they_were_told()
    {
        var problem = Small.Session("ab") with { Students = ["7", "10"], Rooms = [new Room("P", 1), new Room("Q", 1)] };
        var stored = new V1.Solution
        {
            Placements = { new Timetable([new Placement(0, [new(0, 1), new(1, 1)])]).ToMessages(problem) },
        };

        Assert.Equal([1, 0], stored.ToStoredTimetable(problem)[0]!.Seats.Select(seat => seat.Student));
    }

    [Fact]
    public void Ids_sort_as_people_count() =>
        Assert.Equal(
            ["007", "7", "10", "a", "B2", "b10", "b10x", "b99999999999999999999"],
            ((string[])["b10x", "10", "b99999999999999999999", "B2", "7", "a", "b10", "007"]).Order(IdOrder.Instance)
        );

    private static ExamProblem Generated(int seed) =>
        ExamGenerator.Generate(new ExamSessionSize(30) { Arrangements = 0.1, Invigilators = 24 }, seed);

    private static Timetable Solved(Problem problem) =>
        new Timetabler(problem).Solve(new SolveRequest(new Budget(Moves: 10_000)) { Islands = 1 }, threads: 1).Timetable;

    /// <summary>
    /// An entry fits if the student is free then, and a room of their party has a seat that needs no more invigilators.
    /// </summary>
    private static (ExamProblem, HashSet<(int Student, int Exam)>) WithLateChanges(
        Random random,
        ExamProblem problem,
        Timetable timetable
    )
    {
        var spare = new SeatingPlan(problem, timetable).Sittings.ToDictionary(
            sitting => (sitting.Period, sitting.Room!.Value),
            sitting => Math.Min(problem.Rooms[sitting.Room!.Value].Seats, sitting.Needed * 30L) - sitting.People
        );
        var exams = problem.Exams.ToArray();
        var changed = new HashSet<(int, int)>();
        while (changed.Count < Changes)
        {
            var e = random.Next(exams.Length);
            var withdraws = random.Next(2) == 0;
            var student = withdraws
                ? exams[e].Students[random.Next(exams[e].Students.Length)]
                : random.Next(problem.Students.Length);
            var at = timetable[e]!;
            var place = at.RoomsOf(Party.Main)
                .Select(seating => (at.Period, seating.Room))
                .ToList()
                .FindAll(room => spare[room] > 0);
            var isFree = !timetable.Placed.Any(
                other => other.At.Period == at.Period && exams[other.Event].Students.Contains(student)
            );
            var party = exams[e].PartyOf(student);
            var fits = withdraws
                ? exams[e].SizeOf(party) > 1 && exams[e].SeparationOf(party) != Separation.Alone
                : isFree && place.Count > 0;
            if (fits && changed.Add((student, e)))
            {
                exams[e] = exams[e] with
                {
                    Students = withdraws ? exams[e].Students.Remove(student) : exams[e].Students.Add(student).Sort(),
                    Arrangements = exams[e].Arrangements.RemoveAll(own => own.Student == student),
                };
                place.Take(withdraws ? 0 : 1).ToList().ForEach(room => spare[room]--);
            }
        }

        return (problem with { Exams = [.. exams] }, changed);
    }
}
