using System.CommandLine;
using Timetabling.Cli.Output;
using Timetabling.Formats;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable convert`: writes any input as tables.</summary>
internal sealed class ConvertCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly Option<string> output = Values.TablesOutput();

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write any input as tables, to carry on with it in a spreadsheet.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        Add(output);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(output);
        ProblemOutput.EnsureFree(path);
        var problem = input.Read(parsed).Problem;
        var differences = Conversion.Write(problem, path);

        terminal.Print($"Wrote {Summary.Of(problem)} to {path}.");
        if (differences.Count > 0)
        {
            terminal.Print("The tables do not say quite what the input does. Put them right before you use them:");
            differences.ForEach(difference => terminal.Print($"  {difference}"));
        }

        Summary.PrintWarnings(terminal);
        return ExitCode.For(differences.Count == 0);
    }
}
