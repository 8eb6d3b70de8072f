"""What a plan or a study has to say, as sentences, charts and tables, for the pages and the exports."""
