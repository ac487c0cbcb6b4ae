using System.IO.Compression;
using System.Xml.Linq;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class AwkwardTextTests : IDisposable
{
    private const string Emoji = "\U0001F600";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_quotation_is_cut_before_an_emoji_that_does_not_fit() =>
        Assert.Equal($"\"{new string('a', 39)}...\"", Phrases.Quote(new string('a', 39) + Emoji));

    [Fact]
    public void So_is_a_cell()
    {
        var fits = new string('a', 32_766);
        Write(Small.Session("a").With(0, exam => exam with { Title = fits + Emoji }));

        Assert.Contains(fits, Cells());
    }

    [Theory]
    [InlineData(0xFFFE)]
    [InlineData(0xFFFF)]
    [InlineData(0x0001)]
    [InlineData(0xD83D)]
    [InlineData(0xDE00)]
    public void A_character_that_xml_forbids_is_written_as_its_code(int code)
    {
        Write(Small.Session("a").With(0, exam => exam with { Title = $"A{(char)code}B{Emoji}" }));

        Assert.Contains($"A_x{code:X4}_B{Emoji}", Cells());
    }

    [Theory]
    [InlineData(0xFFFE, "B")]
    [InlineData('_', "x0041_")]
    public void An_id_that_needs_a_code_or_looks_like_one_reads_back(int code, string rest)
    {
        var instance = Write(Small.Session("a").With(0, exam => exam with { Id = $"A{(char)code}{rest}" }));

        Assert.Equal(Small.At(0), instance.ReadTimetable(scratch["t.xlsx"]));
    }

    private Instance Write(ExamProblem problem)
    {
        var instance = Instance.Of(problem, "", new());
        TimetableFile.Write(instance, Small.At(0), scratch["t.xlsx"], new());
        return instance;
    }

    /// <summary>The text of the first sheet's cells, as a strict XML parser finds it.</summary>
    private List<string> Cells()
    {
        using var workbook = ZipFile.OpenRead(scratch["t.xlsx"]);
        using var sheet = workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        return [.. XDocument.Load(sheet).Descendants().Where(node => node.Name.LocalName == "t").Select(node => node.Value)];
    }
}
