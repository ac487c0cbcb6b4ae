using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class WarningTests : IDisposable
{
    private const string Doubt = "enrolments.csv: not read: \"<b>Resit</b>\".";

    private readonly Tables tables = new Tables()
        .With("enrolments", "student,exam,<b>Resit</b>,Phone | u1,A,yes,555")
        .Days(1, 9);

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("check")]
    [InlineData("construct")]
    public void A_serious_warning_follows_the_verdict(string command)
    {
        var lines = Run.Timetable(command, tables.Folder).Out.TrimEnd().Split('\n');

        Assert.Equal("Check the input: 1 warning could change the timetable.", lines[^3]);
        Assert.StartsWith($"  {Doubt}", lines[^2]);
    }

    [Fact]
    public void JSON_and_the_report_have_every_warning()
    {
        var run = tables.Solve("-o", tables["report.html"]);

        var warnings = run.Json["warnings"]!.AsArray();
        Assert.Equal([true, false], warnings.Select(warning => (bool)warning!["serious"]!));
        Assert.StartsWith(Doubt, (string)warnings[0]!["message"]!);
        Assert.All(["&lt;b&gt;Resit&lt;/b&gt;", "&quot;Phone&quot;"], text =>
            Assert.Contains(text, File.ReadAllText(tables["report.html"]))
        );
    }

    [Fact]
    public void Strict_refuses_only_what_is_serious()
    {
        var refused = tables.Check("--strict");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains($"Refused by --strict: {Doubt}", refused.Error);
        Assert.Equal(0, tables.Check("--strict", "--map", "enrolments.ignore=<b>Resit</b>").ExitCode);
    }

    [Fact]
    public void Like_warnings_are_folded_into_one_with_a_count()
    {
        tables.With("exams", "exam | A").Enrol([.. Enumerable.Range(0, 500).Select(n => $"u{n} A N{n}")]).Read();

        Assert.Contains("Likewise 499 more: \"N1\" (row 5), ", Assert.Single(tables.Warnings));
    }
}
