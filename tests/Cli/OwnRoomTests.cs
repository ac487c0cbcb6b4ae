using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class OwnRoomTests : IDisposable
{
    private readonly Tables tables = new Tables()
        .Enrol("ann A", "bob B", "cat C")
        .Days(2, 9)
        .With("rooms", "room,seats,penalty | R,10,0 | Q,10,5");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("own_room,A;B,,")]
    [InlineData("own_room,A,,")]
    [InlineData("own_room,A,C,")]
    public void Exams_that_must_be_together_in_a_room_they_cannot_share_are_a_contradiction(string ownRoom)
    {
        var check = tables.With("rules", $"rule,exam,other,room | same_time,A;B,, | {ownRoom} | pin,A;B,,R").Check("--json");

        var finding = Assert.Single(check.Json["findings"]!.AsArray())!;
        Assert.Equal((1, "contradictory_rules"), (check.ExitCode, (string)finding["kind"]!));
        Assert.Matches("A and B .* one time .*row 2.* 2 separate rooms .*row 3.* only R .*row 4", $"{finding["message"]}");
    }

    [Fact]
    public void So_are_exams_that_pins_alone_bring_there()
    {
        tables.With("rules", "rule,exam,room,date | own_room,A,, | pin,A;B,R,2027-05-10");

        Assert.Matches("separate rooms .*row 2.* only R .*row 3", Assert.Single(tables.Read().Survey.Findings).Message);
    }

    [Fact]
    public void Exams_that_must_be_together_in_a_room_too_small_for_both_are_too()
    {
        tables.With("rooms", "room,seats | R,1 | Q,9").With("rules", "rule,exam,room | same_time,A;B, | pin,A;B,R");

        Assert.Contains("need 2 seats, but can use only R, with 1", Assert.Single(tables.Read().Survey.Findings).Message);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void So_are_classes_that_start_together_in_one_room_and_week(int week, bool isImpossible)
    {
        var problem = Small
            .Courses("a", "b")
            .With(0, own => own with { Weeks = Weeks.Of([1]) })
            .With(1, own => own with { Weeks = Weeks.Of([week]) }) with
        {
            Rules = [new PairRule(Relation.SameTime, 0, 1), new PinnedRoom(0, [0]), new PinnedRoom(1, [0])],
        };

        Assert.Equal(isImpossible ? ["contradictory_rules"] : [], new Survey(problem).Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void A_group_shares_its_room_and_keeps_others_out()
    {
        var run = tables.With("rules", "rule,exam,other,room | same_time,A;B;C,, | own_room,A,B, | pin,A;B,,R").Solve();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["A R", "B R", "C Q"], tables.Result.Select(row => $"{row[0]} {row[3]}").Order());
    }

    [Fact]
    public void Each_exam_of_a_group_is_wronged_by_an_outsider_who_is_told_that_the_room_is_taken()
    {
        var problem = Small.Session("a", "b", "c") with { Rooms = [new Room("R", 9)], Rules = [new OwnRooms([0, 1])] };
        var onlyTheFirst = new UnplacedReasons(new Survey(problem), new Timetable([problem.In((0, 0))[0], null, null]));

        Assert.Empty(problem.Breaches("own_room", problem.In((0, 0), (0, 0), (1, 0))));
        Assert.Equal(["E0=hard", "E1=hard"], problem.Breaches("own_room", problem.In((0, 0), (0, 0), (0, 0))));
        Assert.Equal((null, "The rooms that suit it are taken."), (onlyTheFirst.In(1, 0), onlyTheFirst.In(2, 0)));
    }

    [Fact]
    public void A_message_cannot_give_a_group_a_weight()
    {
        var problem = Small.Session("a", "b") with { Rules = [new OwnRooms([0, 1]) { Weight = 5 }] };

        Assert.Equal("problem.rules[0].weight", Assert.Throws<FieldException>(() => problem.ToMessage().ToModel()).Path);
    }
}
