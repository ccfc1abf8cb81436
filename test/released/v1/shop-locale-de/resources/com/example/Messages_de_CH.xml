<properties><entry key="greeting">Grüezi, {0}!</entry></properties>
