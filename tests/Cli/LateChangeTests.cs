using System.Text.Json.Nodes;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>Who moves, and who is named, when entries and arrangements change after an exam timetable is out.</summary>
public sealed class LateChangeTests : IDisposable
{
    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Fact]
    public void A_late_entry_that_does_not_fit_takes_nobodys_seat()
    {
        tables.Enrol("1 A", "2 A", "3 A").Days(1, 9).With("rooms", "room,seats | H,3");
        Publish();
        tables.Enrol("0 A", "1 A", "2 A", "3 A");

        Assert.Equal(1, Seat().ExitCode);

        Assert.Contains("1 1; 2 2; 3 3", File.ReadAllText(tables["result.csv"]));
    }

    [Fact]
    public void A_late_entry_with_an_arrangement_takes_the_room_that_is_free()
    {
        tables
            .Enrol("1 A", "2 A", "3 A")
            .Days(1, 9)
            .With("rooms", "room,seats,reserved,features | H,5,, | S,2,yes,pc | Q,3,yes,pc")
            .With("arrangements", "student,room,features | 1,separate, | 2,separate,pc");
        Publish();
        tables
            .Enrol("1 A", "2 A", "3 A", "9 A")
            .With("arrangements", "student,room,features | 1,separate, | 2,separate,pc | 9,separate,");

        var mended = tables.Solve("--from", tables["old.csv"]);

        Assert.Equal(0, mended.ExitCode);
        Assert.Empty(Moves(mended.Json));
    }

    [Theory]
    [InlineData("event", "", "1 S -> H")]
    [InlineData("student", "", "1 S -> H")]
    [InlineData("event", "separate", "")]
    [InlineData("student", "separate", "")]
    public void A_changed_arrangement_moves_its_candidate_only_if_it_must_and_names_them(string view, string room, string moves)
    {
        tables
            .Enrol("1 A", "2 A")
            .Days(1, 9)
            .With("rooms", "room,seats,reserved | H,5, | S,1,yes")
            .With("arrangements", "student,room | 1,alone");
        Publish("--by", view);
        tables.With("arrangements", $"student,room | 1,{room}");

        var seated = Seat();

        Assert.Equal((0, moves), (seated.ExitCode, string.Concat(Moves(seated.Json))));
    }

    [Fact]
    public void A_late_entry_that_takes_a_paper_to_another_room_is_named()
    {
        tables
            .Enrol("1 B", "2 A")
            .Days(1, 9)
            .With("rooms", "room,seats | G,5 | H,5")
            .With("rules", "rule,exam,other,room | same_time,A,B, | pin,A,,G | pin,B,,H");
        Publish();
        tables.Enrol("1 A B", "2 A");

        Assert.Equal(["1 H -> G"], Moves(Seat().Json));
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(3, 1)]
    public void Whoever_now_stays_into_the_next_sitting_takes_a_seat_that_is_free_throughout(int seats, int exitCode)
    {
        tables
            .Enrol("1 A", "2 B", "3 C", "4 C", "5 C")
            .With("periods", "date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,11:30,120")
            .With("rooms", $"room,seats | H,{seats}")
            .With("rules", "rule,exam,other | same_time,A,B | before,A,C");
        Publish();
        tables.Enrol("1 A B", "2 B", "3 C", "4 C", "5 C");

        var seated = Seat();

        Assert.Equal((exitCode, exitCode), (seated.ExitCode, (int)seated.Json["hard"]!));
        Assert.Equal(exitCode == 0 ? ["1 H -> H"] : [], Moves(seated.Json));
    }

    private static IEnumerable<string> Moves(JsonNode result) =>
        from change in result["seat_changes"]!.AsArray()
        select $"{change!["student"]} {$"{change["before"]}".Split(',')[0]} -> {$"{change["after"]}".Split(',')[0]}";

    private void Publish(params string[] view)
    {
        Assert.Equal(0, tables.Solve().ExitCode);
        var exported = Run.Timetable(["export", tables.Folder, tables["result.csv"], "-o", tables["old.csv"], .. view]);
        Assert.Equal(0, exported.ExitCode);
    }

    private Run Seat() => Run.Timetable("seat", tables.Folder, tables["old.csv"], "-o", tables["result.csv"], "--json");
}
